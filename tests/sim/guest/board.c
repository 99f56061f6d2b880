// SPDX-License-Identifier: GPL-2.0
/* Plugs boards in and out. They are the children of /simulator, which nothing else probes. */
#include <linux/delay.h>
#include <linux/of_platform.h>
#include <linux/slab.h>
#include <linux/sort.h>

#include "board.h"

static void release_board(struct kref *ref)
{
	struct sim_board *board = container_of(ref, struct sim_board, ref);

	while (board->unit_count)
		sim_unit_destroy(&board->units[--board->unit_count]);
	of_node_put(board->node);
	kfree(board);
}

/* An open tty keeps its board after the test has unplugged it. */
void sim_board_put(struct sim_board *board)
{
	kref_put(&board->ref, release_board);
}

static int by_name(const void *a, const void *b)
{
	return strcmp((*(struct device_node *const *)a)->name,
		      (*(struct device_node *const *)b)->name);
}

/* Applying an overlay can reverse its nodes, so units go by the order of their names. */
static int add_units(struct sim_board *board, bool cold)
{
	struct device_node *node, *nodes[SIM_MAX_UNITS];
	int count = 0, err = 0;

	for_each_child_of_node(board->node, node) {
		if (!of_find_property(node, "sim,model", NULL))
			continue;
		if (count == SIM_MAX_UNITS)
			err = -E2BIG;
		else
			nodes[count++] = node;
	}
	sort(nodes, count, sizeof(*nodes), by_name, NULL);

	for (int i = 0; i < count && !err; i++) {
		struct sim_unit *unit = &board->units[board->unit_count++];

		unit->board = board;
		unit->node = of_node_get(nodes[i]);
		err = sim_unit_init(unit, cold);
		if (err)
			pr_err("%pOF: cannot be simulated: %d\n", unit->node, err);
	}
	return err;
}

static struct device_node *find_board(const char *name)
{
	struct device_node *all = of_find_node_by_path("/simulator");
	struct device_node *node = of_get_child_by_name(all, name);

	of_node_put(all);
	return node;
}

struct sim_board *sim_board_plug(const char *name, bool cold)
{
	struct sim_board *board = kzalloc(sizeof(*board), GFP_KERNEL);
	int err;

	if (!board)
		return ERR_PTR(-ENOMEM);
	kref_init(&board->ref);
	raw_spin_lock_init(&board->lock);
	board->pins.display_level = U64_MAX;
	board->pins.level = U64_MAX;

	board->node = find_board(name);
	err = board->node ? add_units(board, cold) : -ENOENT;
	if (!err && cmpxchg(&board->node->data, NULL, board))
		err = -EBUSY;
	if (err) {
		sim_board_put(board);
		return ERR_PTR(err);
	}
	return board;
}

void sim_board_unplug(struct sim_board *board)
{
	static const struct sim_faults healthy;

	/* Otherwise closing a stuck port would wait for half a minute. */
	for (int i = 0; i < board->unit_count; i++)
		sim_unit_set_faults(&board->units[i], &healthy);
	sim_board_disconnect(board);
	WRITE_ONCE(board->node->data, NULL);
	sim_board_put(board);
}

/* Each device comes after those that it may use. */
enum rank { RANK_PINS, RANK_CONTROLLER, RANK_CLIENT, RANKS };

static enum rank rank_of(const struct device_node *node)
{
	const char *compatible;

	if (of_property_read_string(node, "compatible", &compatible))
		return RANKS;
	if (!strcmp(compatible, "sim,gpio") || !strcmp(compatible, "sim,pwm"))
		return RANK_PINS;
	return strstarts(compatible, "sim,") ? RANK_CONTROLLER : RANK_CLIENT;
}

static int add_devices(struct sim_board *board, enum rank rank)
{
	struct device_node *node;

	for_each_available_child_of_node(board->node, node) {
		struct platform_device *device = NULL;

		if (rank_of(node) != rank)
			continue;
		if (board->device_count < ARRAY_SIZE(board->devices))
			device = of_platform_device_create(node, NULL, NULL);
		if (!device) {
			of_node_put(node);
			return -ENODEV;
		}
		board->devices[board->device_count++] = device;
	}
	return 0;
}

int sim_board_connect(struct sim_board *board)
{
	int err = 0;

	if (board->device_count)
		return -EBUSY;
	for (enum rank rank = 0; rank < RANKS && !err; rank++)
		err = add_devices(board, rank);
	if (err)
		sim_board_disconnect(board);
	return err;
}

void sim_board_disconnect(struct sim_board *board)
{
	while (board->device_count)
		of_platform_device_destroy(&board->devices[--board->device_count]->dev, NULL);
}

struct sim_board *sim_board_of(struct device *dev)
{
	return dev->of_node->parent->data;
}

/* The unit that shares its node with @dev, or NULL. */
struct sim_unit *sim_unit_of(struct device *dev)
{
	struct sim_board *board = sim_board_of(dev);

	for (int i = 0; i < board->unit_count; i++)
		if (board->units[i].node == dev->of_node)
			return &board->units[i];
	return NULL;
}

bool sim_board_has_fault(const struct sim_board *board, u32 flag)
{
	for (int i = 0; i < board->unit_count; i++)
		if (READ_ONCE(board->units[i].faults.flags) & flag)
			return true;
	return false;
}

int sim_board_bus_error(const struct sim_board *board)
{
	if (!sim_board_has_fault(board, SIM_FAULT_HANGS))
		return sim_board_has_fault(board, SIM_FAULT_LINK_ERROR) ? -EIO : 0;
	msleep(SIM_BUS_TIMEOUT_MS);
	return -ETIMEDOUT;
}
