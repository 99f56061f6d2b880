// SPDX-License-Identifier: GPL-2.0
/* The HD44780's registers, instructions and memory, and the rules for starting it. */
#include "hd44780-chip.h"

#define POWER_UP_NS		(15 * SIM_MS)
#define FIRST_WAKE_NS		(4100 * SIM_US)
#define SECOND_WAKE_NS		(100 * SIM_US)
#define HOME_NS			(1530 * SIM_US)
#define SLOW_CLONE_HOME_NS	(4100 * SIM_US)
#define OLED_CLEAR_NS		(6200 * SIM_US)
#define INSTRUCTION_NS		(39 * SIM_US)
#define DATA_NS			(43 * SIM_US)
#define CRYSTAL_RESPONSE_NS	(150 * SIM_MS)
#define TWO_CURSORS_NS		(5 * SIM_MS)
#define OSCILLATOR_KHZ		270
#define CLONE_OSCILLATOR_KHZ	190

static bool is_clone(const struct sim_display *display)
{
	return display->model == &sim_hd44780_clone || sim_has_quirk(display, SIM_QUIRK_SLOW_CLONE);
}

static bool is_woken(const struct sim_display *display)
{
	return state_of(display)->woken || is_oled(display);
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

/* Returns where @address is in ddram[], or -1 if there is no such address. */
int hd44780_ddram_index(u8 function, u8 address)
{
	int length = line_length(function);

	if (function & FUNCTION_TWO_LINES && address >= SECOND_LINE)
		return address - SECOND_LINE < length ? address - SECOND_LINE + length : -1;
	return address < length ? address : -1;
}

static u8 *addressed_byte(struct hd44780_state *state)
{
	int index = hd44780_ddram_index(state->function, state->address);

	if (state->in_cgram)
		return &state->cgram[state->address % CGRAM_SIZE];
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
	int index = state->in_cgram ? state->address :
				      hd44780_ddram_index(state->function, state->address);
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

	if (is_oled(display))
		ws0010_set_function(display, function);
	if (sim_has_quirk(display, SIM_QUIRK_LAYOUT_SHOWS_AT_ONCE))
		state->layout = function & FUNCTION_LAYOUT;
	if (is_woken(display) && (function ^ state->function) & FUNCTION_LAYOUT)
		state->layout_ns = display->now_ns + CRYSTAL_RESPONSE_NS;
	state->function = function;
	if (!(function & FUNCTION_EIGHT_BITS)) {
		if (!is_woken(display))
			sim_break_rule(display, "not-initialised", "4-bit mode came too soon");
		return;
	}
	if (!is_woken(display) && state->wake_ups < ARRAY_SIZE(wake_waits_ns))
		work_for(display, wake_waits_ns[state->wake_ups]);
	state->woken |= ++state->wake_ups >= WAKE_UPS;
}

/* Anything but a function set ends the initialisation, which fixes the lines and font. */
static void end_initialisation(struct sim_display *display, u8 value)
{
	struct hd44780_state *state = state_of(display);
	u8 layout = state->function & FUNCTION_LAYOUT;

	if (!is_woken(display))
		sim_break_rule(display, "not-initialised", "%02x came before three function sets",
			       value);
	else if (layout != state->fixed_layout && state->wake_ups < WAKE_UPS_AGAIN &&
		 !is_oled(display))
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
	if (sim_has_quirk(display, SIM_QUIRK_SLOW_CLONE))
		work_for(display, SLOW_CLONE_HOME_NS);
	else
		execute_for(display, HOME_NS);
}

static void clear(struct sim_display *display)
{
	struct hd44780_state *state = state_of(display);

	memset(state->ddram, sim_has_quirk(display, SIM_QUIRK_CLEAR_WRITES_ZEROS) ? 0 : ' ',
	       sizeof(state->ddram));
	if (!sim_has_quirk(display, SIM_QUIRK_CLEAR_KEEPS_ENTRY_MODE))
		state->entry |= ENTRY_INCREMENT;
	go_home(display, is_clone(display));
	if (is_oled(display))
		work_for(display, OLED_CLEAR_NS);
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
	if (is_oled(display) && ws0010_set_mode(display, value))
		return;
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
		clear(display);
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
		sim_break_rule(display, is_woken(display) ? rule : "initialisation-wait",
			       "a strobe came %llu ns early", state->done_ns - display->now_ns);
	return !state->working;
}

void hd44780_latch(struct sim_display *display, enum hd44780_register reg, u8 bus)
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
	lcd_of(display)->two_cursors_ns = hd44780_shows_two_cursors(display) ?
					  display->now_ns + TWO_CURSORS_NS : SIM_NEVER;
	sim_watch_glass(display);
}

static void write_strobe(struct sim_display *display, enum hd44780_register reg, u8 bus,
			 bool nibble)
{
	if (!(nibble && display->powered && is_oled(display) &&
	      ws0010_take_nibble(display, reg, bus)))
		hd44780_latch(display, reg, bus);
}

void hd44780_write(struct sim_display *display, enum hd44780_register reg, u8 bus)
{
	write_strobe(display, reg, bus, !(state_of(display)->function & FUNCTION_EIGHT_BITS));
}

void hd44780_write_nibble(struct sim_display *display, enum hd44780_register reg, u8 nibble)
{
	u8 unwired = sim_has_quirk(display, SIM_QUIRK_UNWIRED_PINS_LOW) ? 0 : 0x0f;

	write_strobe(display, reg, nibble << 4 | unwired, true);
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

	if (is_oled(display))
		ws0010_end_zeros(display);
	if (!is_woken(display))
		sim_break_rule(display, "not-initialised", "a read before three function sets");
	if (reg == HD44780_DATA)
		is_ready(display, "read-while-busy");
	if (!take_strobe(state) || reg != HD44780_DATA)
		return;
	step_address(state, state->entry & ENTRY_INCREMENT);
	execute_for(display, DATA_NS);
	sim_watch_glass(display);
}

void hd44780_select(struct sim_display *display, unsigned int controller)
{
	lcd_of(display)->selected = controller;
}

static void manufacture(struct sim_display *display)
{
	hd44780_set_rom(display, "a00");
	hd44780_set_backlight(display, true);
}

static void power_on(struct sim_display *display)
{
	struct hd44780 *lcd = lcd_of(display);

	memset(lcd->states, 0, sizeof(lcd->states));
	lcd->two_cursors_ns = SIM_NEVER;
	for (int i = 0; i < HD44780_CONTROLLERS; i++) {
		struct hd44780_state *state = &lcd->states[i];

		memset(state->ddram, ' ', sizeof(state->ddram));
		/* Real CGRAM starts as noise, which nobody should take for a blank. */
		memset(state->cgram, 0x15, sizeof(state->cgram));
		state->entry = ENTRY_INCREMENT;
		state->function = FUNCTION_EIGHT_BITS;
		state->working = true;
		state->done_ns = display->now_ns + POWER_UP_NS;
	}
}

static u64 next_event_of(const struct hd44780_state *state)
{
	if (state->working)
		return state->done_ns;
	return state->layout != (state->function & FUNCTION_LAYOUT) && state->layout_ns ?
	       state->layout_ns : SIM_NEVER;
}

static u64 next_event(const struct sim_display *display)
{
	const struct hd44780 *lcd = lcd_of(display);
	u64 next_ns = lcd->two_cursors_ns;

	for (int i = 0; i < controllers_of(display); i++)
		next_ns = sim_earlier(next_ns, next_event_of(&lcd->states[i]));
	return next_ns;
}

static void event(struct sim_display *display)
{
	struct hd44780 *lcd = lcd_of(display);

	for (int i = 0; i < controllers_of(display); i++) {
		struct hd44780_state *state = &lcd->states[i];

		if (next_event_of(state) > display->now_ns)
			continue;
		if (!state->working)
			state->layout = state->function & FUNCTION_LAYOUT;
		state->working = false;
	}
	if (lcd->two_cursors_ns <= display->now_ns) {
		lcd->two_cursors_ns = SIM_NEVER;
		sim_break_rule(display, "two-cursors", "after %u bytes", display->counters.bytes);
	}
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

/* A byte that comes by no bus, from a test, is a character. */
#define HD44780_MODEL(model_name) {		\
	.name = model_name,			\
	.size = sizeof(struct hd44780),		\
	.columns = 20,				\
	.rows = 4,				\
	.manufacture = manufacture,		\
	.power_on = power_on,			\
	.receive = write_data,			\
	.next_event = next_event,		\
	.event = event,				\
	.busy = busy,				\
	.next_output = next_output,		\
	.idle = idle,				\
	.render = hd44780_render,		\
}

const struct sim_model sim_cfah2004l = HD44780_MODEL("cfah2004l");
const struct sim_model sim_hd44780_clone = HD44780_MODEL("hd44780-clone");
