// SPDX-License-Identifier: GPL-2.0
/* The HD44780's registers, instructions and memory, and the rules for starting it. */
#include "hd44780.h"
#include "rom.h"

#define POWER_UP_NS		(15 * SIM_MS)
#define FIRST_WAKE_NS		(4100 * SIM_US)
#define SECOND_WAKE_NS		(100 * SIM_US)
#define HOME_NS			(1530 * SIM_US)
#define INSTRUCTION_NS		(39 * SIM_US)
#define DATA_NS			(43 * SIM_US)
#define CRYSTAL_RESPONSE_NS	(150 * SIM_MS)
#define OSCILLATOR_KHZ		270
#define CLONE_OSCILLATOR_KHZ	190

#define CLEAR			0x01
#define HOME			0x02
#define ENTRY_MODE		0x04
#define  ENTRY_SHIFT		0x01
#define  ENTRY_INCREMENT	0x02
#define CONTROL			0x08
#define  CONTROL_BLINK		0x01
#define  CONTROL_CURSOR		0x02
#define  CONTROL_DISPLAY	0x04
#define SHIFT			0x10
#define  SHIFT_RIGHT		0x04
#define  SHIFT_DISPLAY		0x08
#define FUNCTION		0x20
#define  FUNCTION_TALL_FONT	0x04
#define  FUNCTION_TWO_LINES	0x08
#define  FUNCTION_EIGHT_BITS	0x10
#define  FUNCTION_LAYOUT	(FUNCTION_TALL_FONT | FUNCTION_TWO_LINES)
#define CGRAM_ADDRESS		0x40
#define DDRAM_ADDRESS		0x80
#define BUSY_FLAG		0x80

#define DDRAM_SIZE		80
#define CGRAM_SIZE		64
#define SECOND_LINE		0x40
#define CGRAM_CODES		16
#define ASCII_CODES		128
#define WAKE_UPS		3
/* Three in the sheet, of which a controller that was in 4-bit mode pairs the first two. */
#define WAKE_UPS_AGAIN		2

/**
 * struct hd44780_state - all that a loss of power forgets
 * @ddram: line after line, with no gap
 * @cgram: the user's dots
 * @address: the address counter
 * @in_cgram: which memory that is in
 * @data: the data register
 * @entry: the last entry mode
 * @control: the last display control
 * @function: the last function set
 * @fixed_layout: the lines and font that initialisation chose
 * @layout: those that the glass shows
 * @layout_ns: when the glass catches up with @function
 * @shift: how far the display has moved left
 * @second_nibble: the next strobe is the lower half of a byte
 * @first_nibble: the upper half
 * @refused: the byte under way met the busy flag
 * @wake_ups: 8-bit function sets since any other kind of instruction
 * @woken: it has had the three that start it
 * @working: the busy flag
 * @done_ns: when that falls
 */
struct hd44780_state {
	u8 ddram[DDRAM_SIZE];
	u8 cgram[CGRAM_SIZE];
	u8 address;
	bool in_cgram;
	u8 data;
	u8 entry;
	u8 control;
	u8 function;
	u8 fixed_layout;
	u8 layout;
	u64 layout_ns;
	u8 shift;
	bool second_nibble;
	u8 first_nibble;
	bool refused;
	unsigned int wake_ups;
	bool woken;
	bool working;
	u64 done_ns;
};

struct hd44780 {
	struct sim_display display;
	struct hd44780_state state;
	bool backlight_off;
};

static struct hd44780 *lcd_of(const struct sim_display *display)
{
	return container_of(display, struct hd44780, display);
}

static struct hd44780_state *state_of(const struct sim_display *display)
{
	return &lcd_of(display)->state;
}

static bool is_clone(const struct sim_display *display)
{
	return display->model == &sim_hd44780_clone;
}

static void work_for(struct sim_display *display, u64 time_ns)
{
	state_of(display)->working = true;
	state_of(display)->done_ns = display->now_ns + time_ns;
}

static void execute_for(struct sim_display *display, u64 time_ns)
{
	work_for(display, is_clone(display) ?
		 div_u64(time_ns * OSCILLATOR_KHZ, CLONE_OSCILLATOR_KHZ) : time_ns);
}

static int line_length(u8 function)
{
	return function & FUNCTION_TWO_LINES ? DDRAM_SIZE / 2 : DDRAM_SIZE;
}

/* Returns where @address is in ddram[], or -1 if there is no such address. */
static int ddram_index(u8 function, u8 address)
{
	int length = line_length(function);

	if (function & FUNCTION_TWO_LINES && address >= SECOND_LINE)
		return address - SECOND_LINE < length ? address - SECOND_LINE + length : -1;
	return address < length ? address : -1;
}

static u8 *addressed_byte(struct hd44780_state *state)
{
	int index = ddram_index(state->function, state->address);

	if (state->in_cgram)
		return &state->cgram[state->address];
	return index < 0 ? NULL : &state->ddram[index];
}

static void set_address(struct hd44780_state *state, bool in_cgram, u8 address)
{
	state->in_cgram = in_cgram;
	state->address = address;
	if (addressed_byte(state))
		state->data = *addressed_byte(state);
}

static void step_address(struct hd44780_state *state, bool up)
{
	int size = state->in_cgram ? CGRAM_SIZE : DDRAM_SIZE;
	int index = state->in_cgram ? state->address : ddram_index(state->function, state->address);
	int length = line_length(state->function);

	index = (index + size + (up ? 1 : -1)) % size;
	set_address(state, state->in_cgram, state->in_cgram || index < length ?
		    index : index - length + SECOND_LINE);
}

static void shift_display(struct hd44780_state *state, bool left)
{
	state->shift = (state->shift + (left ? 1 : DDRAM_SIZE - 1)) % DDRAM_SIZE;
}

static void set_function(struct sim_display *display, u8 function)
{
	static const u64 wake_waits_ns[] = { FIRST_WAKE_NS, SECOND_WAKE_NS };
	struct hd44780_state *state = state_of(display);

	if (state->woken && (function ^ state->function) & FUNCTION_LAYOUT)
		state->layout_ns = display->now_ns + CRYSTAL_RESPONSE_NS;
	state->function = function;
	if (!(function & FUNCTION_EIGHT_BITS)) {
		if (!state->woken)
			sim_break_rule(display, "not-initialised", "4-bit mode came too soon");
		return;
	}
	if (!state->woken && state->wake_ups < ARRAY_SIZE(wake_waits_ns))
		work_for(display, wake_waits_ns[state->wake_ups]);
	state->woken |= ++state->wake_ups >= WAKE_UPS;
}

/* Anything but a function set ends the initialisation, which fixes the lines and font. */
static void end_initialisation(struct sim_display *display, u8 value)
{
	struct hd44780_state *state = state_of(display);
	u8 layout = state->function & FUNCTION_LAYOUT;

	if (!state->woken)
		sim_break_rule(display, "not-initialised", "%02x came before three function sets",
			       value);
	else if (layout != state->fixed_layout && state->wake_ups < WAKE_UPS_AGAIN)
		sim_break_rule(display, "layout-changed", "function set %02x after initialisation",
			       state->function);
	state->fixed_layout = layout;
	state->layout = layout;
	state->layout_ns = 0;
	state->wake_ups = 0;
}

static void go_home(struct sim_display *display, bool keep_address)
{
	struct hd44780_state *state = state_of(display);

	state->shift = 0;
	set_address(state, false, keep_address ? state->address : 0);
	execute_for(display, HOME_NS);
}

static void run_instruction(struct sim_display *display, u8 value)
{
	struct hd44780_state *state = state_of(display);

	display->counters.commands[value]++;
	execute_for(display, INSTRUCTION_NS);
	if (value >= FUNCTION && value < CGRAM_ADDRESS) {
		set_function(display, value);
		return;
	}
	end_initialisation(display, value);
	if (value & DDRAM_ADDRESS) {
		set_address(state, false, value & ~DDRAM_ADDRESS);
		if (!addressed_byte(state))
			sim_break_rule(display, "bad-address", "no DDRAM at %02x", state->address);
	} else if (value & CGRAM_ADDRESS) {
		set_address(state, true, value & ~CGRAM_ADDRESS);
	} else if (value & SHIFT && value & SHIFT_DISPLAY) {
		shift_display(state, !(value & SHIFT_RIGHT));
	} else if (value & SHIFT) {
		step_address(state, value & SHIFT_RIGHT);
	} else if (value & CONTROL) {
		state->control = value;
	} else if (value & ENTRY_MODE) {
		state->entry = value;
	} else if (value & HOME) {
		go_home(display, false);
	} else if (value & CLEAR) {
		memset(state->ddram, ' ', sizeof(state->ddram));
		state->entry |= ENTRY_INCREMENT;
		go_home(display, is_clone(display));
	} else {
		sim_break_rule(display, "unknown-command", "instruction 00");
	}
}

static void write_data(struct sim_display *display, u8 value)
{
	struct hd44780_state *state = state_of(display);
	u8 *byte = addressed_byte(state);

	end_initialisation(display, value);
	execute_for(display, DATA_NS);
	if (byte)
		*byte = value;
	if (!state->in_cgram) {
		display->counters.characters++;
		if (state->entry & ENTRY_SHIFT)
			shift_display(state, state->entry & ENTRY_INCREMENT);
	}
	step_address(state, state->entry & ENTRY_INCREMENT);
	/* A read straight after a write finds the register stale. */
	state->data = value;
}

/* Counts a strobe, and returns whether it ends a byte. */
static bool take_strobe(struct hd44780_state *state)
{
	if (!(state->function & FUNCTION_EIGHT_BITS))
		state->second_nibble = !state->second_nibble;
	return !state->second_nibble;
}

static bool is_ready(struct sim_display *display, const char *rule)
{
	struct hd44780_state *state = state_of(display);

	if (state->working)
		sim_break_rule(display, state->woken ? rule : "initialisation-wait",
			       "a strobe came %llu ns early", state->done_ns - display->now_ns);
	return !state->working;
}

void hd44780_write(struct sim_display *display, enum hd44780_register reg, u8 bus)
{
	struct hd44780_state *state = state_of(display);
	u8 value = state->second_nibble ? state->first_nibble | bus >> 4 : bus;

	if (!display->powered) {
		sim_break_rule(display, "no-power", "a write while the power was off");
		return;
	}
	if (!state->second_nibble)
		state->refused = false;
	state->refused |= !is_ready(display, "write-while-busy");
	state->first_nibble = bus & 0xf0;
	if (!take_strobe(state))
		return;
	display->counters.bytes++;
	sim_watch_byte(display, value);
	if (state->refused)
		return;
	if (reg == HD44780_DATA)
		write_data(display, value);
	else
		run_instruction(display, value);
	sim_watch_glass(display);
}

u8 hd44780_peek(const struct sim_display *display, enum hd44780_register reg)
{
	const struct hd44780_state *state = state_of(display);
	u8 value = state->data;

	if (reg == HD44780_INSTRUCTION)
		value = state->address | (state->working ? BUSY_FLAG : 0);
	return state->second_nibble ? value << 4 : value;
}

void hd44780_read(struct sim_display *display, enum hd44780_register reg)
{
	struct hd44780_state *state = state_of(display);

	if (!state->woken)
		sim_break_rule(display, "not-initialised", "a read before three function sets");
	if (reg == HD44780_DATA)
		is_ready(display, "read-while-busy");
	if (!take_strobe(state) || reg != HD44780_DATA)
		return;
	step_address(state, state->entry & ENTRY_INCREMENT);
	execute_for(display, DATA_NS);
	sim_watch_glass(display);
}

void hd44780_set_backlight(struct sim_display *display, bool on)
{
	lcd_of(display)->backlight_off = !on;
	sim_watch_glass(display);
}

static void power_on(struct sim_display *display)
{
	struct hd44780_state *state = state_of(display);

	memset(state, 0, sizeof(*state));
	memset(state->ddram, ' ', sizeof(state->ddram));
	/* Real CGRAM starts as noise, which nobody should take for a blank. */
	memset(state->cgram, 0x15, sizeof(state->cgram));
	state->entry = ENTRY_INCREMENT;
	state->function = FUNCTION_EIGHT_BITS;
	work_for(display, POWER_UP_NS);
}

static u64 next_event(const struct sim_display *display)
{
	const struct hd44780_state *state = state_of(display);

	if (state->working)
		return state->done_ns;
	return state->layout != (state->function & FUNCTION_LAYOUT) && state->layout_ns ?
	       state->layout_ns : SIM_NEVER;
}

static void event(struct sim_display *display)
{
	struct hd44780_state *state = state_of(display);

	if (!state->working)
		state->layout = state->function & FUNCTION_LAYOUT;
	state->working = false;
}

static bool busy(const struct sim_display *display)
{
	return state_of(display)->working;
}

/* The busy flag has no wire of its own, and is only seen when it is read. */
static u64 next_output(const struct sim_display *display)
{
	return SIM_NEVER;
}

static bool idle(const struct sim_display *display)
{
	return next_event(display) == SIM_NEVER;
}

static void render_cell(const struct hd44780_state *state, u8 code, struct sim_cell *cell)
{
	/* Tall glyphs take twice the room, and the cell shows their top eight rows. */
	u8 slot = code & (state->layout == FUNCTION_TALL_FONT ? 6 : 7);

	if (code >= CGRAM_CODES) {
		cell->code = code;
		sim_font_draw(cell, hd44780_rom_a00[code]);
		if (code < ASCII_CODES)
			sim_font_lift_tail(cell);
		return;
	}
	cell->ch = SIM_CHAR_CUSTOM;
	cell->code = slot;
	for (int row = 0; row < SIM_DOT_ROWS; row++)
		cell->dots[row] = state->cgram[slot * SIM_DOT_ROWS + row] & SIM_FONT_ROW_MASK;
}

static enum sim_cursor_style cursor_style(u8 control)
{
	if (control & CONTROL_BLINK)
		return SIM_CURSOR_BLOCK;
	return control & CONTROL_CURSOR ? SIM_CURSOR_UNDERLINE : SIM_CURSOR_HIDDEN;
}

static void render(const struct sim_display *display, struct sim_glass *glass)
{
	const struct hd44780_state *state = state_of(display);
	int cursor = ddram_index(state->layout, state->address);
	int length = line_length(state->layout);

	glass->cell_width = SIM_FONT_WIDTH;
	glass->cell_height = SIM_DOT_ROWS;
	glass->look.visible = !!(state->control & CONTROL_DISPLAY);
	glass->look.backlight = lcd_of(display)->backlight_off ? 0 : 100;
	/* The third and fourth rows are the ends of the first and second lines. */
	for (int row = 0; row < glass->rows; row += state->layout & FUNCTION_TWO_LINES ? 1 : 2) {
		for (int column = 0; column < glass->columns; column++) {
			int index = row % 2 * length +
				    (row / 2 * glass->columns + column + state->shift) % length;

			render_cell(state, state->ddram[index], &glass->cells[row][column]);
			if (index != cursor)
				continue;
			glass->look.cursor_style = cursor_style(state->control);
			glass->look.cursor_column = column;
			glass->look.cursor_row = row;
		}
	}
}

/* A byte that comes by no bus, from a test, is a character. */
#define HD44780_MODEL(model_name) {		\
	.name = model_name,			\
	.size = sizeof(struct hd44780),		\
	.columns = 20,				\
	.rows = 4,				\
	.power_on = power_on,			\
	.receive = write_data,			\
	.next_event = next_event,		\
	.event = event,				\
	.busy = busy,				\
	.next_output = next_output,		\
	.idle = idle,				\
	.render = render,			\
}

const struct sim_model sim_cfah2004l = HD44780_MODEL("cfah2004l");
const struct sim_model sim_hd44780_clone = HD44780_MODEL("hd44780-clone");
