// SPDX-License-Identifier: GPL-2.0
/*
 * The bytes of a first update and of a repair, against every state that they
 * may find. The wire is one-way, so they are the same whatever that is: they are
 * recorded once, and played to many displays within this process.
 */
/* rig: suite=test-all soak */
#include "client/direct.h"
#include "draw.h"
#include "faults.h"
#include "fixture.h"

#define BYTES(text)	{ sizeof(text) - 1, text }

struct bytes {
	size_t count;
	u8 at[512];
};

/* Each command of more than one byte, with parameters that do the most harm */
static const struct bytes crystalfontz_commands[] = {
	BYTES("\x09\x05"), BYTES("\x0e\x00"), BYTES("\x0f\x00"), BYTES("\x11\x05\x01"),
	BYTES("\x12\x03\xff\x00\x0f\x40\x01"), BYTES("\x15\x00!"), BYTES("\x16\x00\x01\x05"),
	BYTES("\x19\x00\x01\x02\x03\x04\x05\x06\x07\x08"), BYTES("\x1a\x1a"), BYTES("\x1b[B"),
	BYTES("\x1c\x01\x00\x38"), BYTES("\x1e\x00\x08"), BYTES("\x1e\x01!"), BYTES("\x1e\x02\x09"),
	{ }
};

static const struct bytes noritake_commands[] = {
	BYTES("\x1b\x25\x01"), BYTES("\x1b\x26\x01\x80\x81\x05xxxxx\x05xxxxx"),
	BYTES("\x1b\x3f\x01\x80"), BYTES("\x1b\x52\x02"), BYTES("\x1b\x54\x01"),
	BYTES("\x1b\x58\xff"), BYTES("\x1b\x74\x11"), BYTES("\x1f\x24\x05\x00\x01\x00"),
	BYTES("\x1f\x28\x61\x01\x01"), BYTES("\x1f\x28\x61\x11\x01\x10\x10\x00"),
	BYTES("\x1f\x28\x61\x40\x03"), BYTES("\x1f\x28\x65\x01IN"), BYTES("\x1f\x28\x65\x02OUT"),
	BYTES("\x1f\x28\x65\x14"), BYTES("\x1f\x28\x65\x40\x20\x01\x01\x01\x01"),
	BYTES("\x1f\x28\x65\x40\x80\x20"), BYTES("\x1f\x28\x65\x41\x02"),
	BYTES("\x1f\x28\x65\x83IN"), BYTES("\x1f\x28\x65\x84OUT"), BYTES("\x1f\x28\x67\x04\x80"),
	BYTES("\x1f\x28\x67\x06\x01"), BYTES("\x1f\x28\x67\x40\x02\x02"),
	BYTES("\x1f\x28\x67\x50\x01\x00\x00"), BYTES("\x1f\x58\x01"), BYTES("\x1f\x73\x1f"),
	{ }
};

struct recording {
	struct bytes first;
	struct bytes repair;
	struct sim_glass scene;
	struct sim_display *showing;	/* has had @first */
	struct sim_display *victim;
};

LCD_FIXTURE(serial, ON_BOARD("cfa634-uart-marquee") || ON_BOARD("cfa632-uart") ||
	    ON_BOARD("cu24043-uart"));

static int record_bytes(struct lcd *lcd, int (*action)(struct lcd *lcd), struct bytes *bytes)
{
	int err = sim_watch(&lcd->sim) ?: action(lcd);
	const struct sim_watch *watch = sim_watched(&lcd->sim);

	if (err || watch->byte_count > sizeof(bytes->at))
		return err ?: -E2BIG;
	bytes->count = watch->byte_count;
	memcpy(bytes->at, watch->bytes, bytes->count);
	return 0;
}

static int record(struct lcd *lcd, struct recording *recording)
{
	int err = record_bytes(lcd, draw_scene, &recording->first) ?:
		  record_bytes(lcd, lcd_redraw, &recording->repair);

	if (err)
		return err;
	recording->scene = lcd->state.glass;
	recording->showing = sim_direct_new(lcd->pairing.model);
	recording->victim = sim_direct_new(lcd->pairing.model);
	sim_direct_feed(recording->showing, recording->first.at, recording->first.count);
	return 0;
}

/* Gives a display that shows the scene these bytes. */
static void harm(struct recording *recording, const u8 *bytes, size_t count)
{
	memcpy(recording->victim, recording->showing, recording->showing->model->size);
	sim_direct_feed(recording->victim, bytes, count);
}

static bool shows_scene(const struct recording *recording)
{
	struct sim_glass glass;

	sim_display_render(recording->victim, &glass);
	return looks_the_same(&glass, &recording->scene);
}

/* @cure brings the scene back, and writes no EEPROM or flash. */
static bool is_mended(struct recording *recording, const struct bytes *cure)
{
	u32 writes = recording->victim->counters.eeprom_writes;

	sim_direct_feed(recording->victim, cure->at, cure->count);
	return recording->victim->counters.eeprom_writes == writes && shows_scene(recording);
}

/* Where the driver has not been told of the firmware's marquee, no repair may stop it. */
static bool has_stray_marquee(const struct recording *recording, const struct pairing *pairing)
{
	struct sim_glass glass;

	sim_display_render(recording->victim, &glass);
	return ON_BOARD("cfa632-uart") && glass.marquee.running;
}

TEST_F_TIMEOUT(serial, both_end_any_command_harmlessly, 600)
{
	bool is_noritake = variant->pairing.family == FAMILY_NORITAKE;
	const struct bytes *command = is_noritake ? noritake_commands : crystalfontz_commands;
	static struct recording recording;

	ASSERT_EQ(0, record(&self->lcd, &recording));
	for (int nth = 0; command->count; command++, nth++) {
		for (size_t count = 1; count <= command->count; count++) {
			harm(&recording, command->at, count);
			EXPECT_TRUE(is_mended(&recording, &recording.first))
				TH_LOG("first update after %zu bytes of command %d", count, nth);
			if (count == command->count)
				break;
			harm(&recording, command->at, count);
			EXPECT_TRUE(is_mended(&recording, &recording.repair) ||
				    has_stray_marquee(&recording, &variant->pairing))
				TH_LOG("repair after %zu bytes of command %d", count, nth);
		}
	}
}

/* A console on the same port, or a program at the wrong speed */
TEST_F_TIMEOUT(serial, the_first_update_follows_any_chatter, 600)
{
	static const char boot_log[] =
		"\033[2J\033[0m\r\nU-Boot\r\n\tDRAM: 948 MiB\r\n\b\b\b 0 \a\033[?25h\033[6nlogin: ";
	static struct recording recording;
	struct rng rng = rng_seeded(7);
	u8 chatter[100];

	ASSERT_EQ(0, record(&self->lcd, &recording));
	for (size_t count = 1; count < sizeof(boot_log); count += rounds(4, 1)) {
		harm(&recording, (const u8 *)boot_log, count);
		EXPECT_TRUE(is_mended(&recording, &recording.first)) TH_LOG("%zu bytes", count);
	}
	for (int round = 0; round < soak_rounds(20, 50, 200); round++) {
		for (size_t i = 0; i < sizeof(chatter); i++)
			chatter[i] = rng_below(&rng, rng_below(&rng, 2) ? 32 : 256);
		harm(&recording, chatter, sizeof(chatter));
		EXPECT_TRUE(is_mended(&recording, &recording.first)) TH_LOG("round %d", round);
	}
}

/* Faults 0 to 7 flip that bit. */
enum { DROP = 8, DOUBLE, FAULTS_PER_BYTE };

static struct bytes spoiled(struct bytes bytes, size_t place, int fault)
{
	u8 *at = bytes.at + place;

	if (fault == DROP)
		memmove(at, at + 1, --bytes.count - place);
	else if (fault == DOUBLE)
		memmove(at + 1, at, bytes.count++ - place);
	else
		*at ^= 1 << fault;
	return bytes;
}

/* Only "make soak" tries every fault. The other rounds take a sample. */
TEST_F_TIMEOUT(serial, a_repair_follows_any_one_bad_byte, 600)
{
	int tried = 0, garbled = 0, wrote = 0, lasting = 0, stride = soak_rounds(13, 3, 1);
	static struct recording recording;

	ASSERT_EQ(0, record(&self->lcd, &recording));
	for (size_t i = 0; i < recording.repair.count * FAULTS_PER_BYTE; i += stride) {
		size_t place = i / FAULTS_PER_BYTE;
		struct bytes bytes = spoiled(recording.repair, place, i % FAULTS_PER_BYTE);

		harm(&recording, bytes.at, bytes.count);
		tried++;
		garbled += !shows_scene(&recording);
		wrote += !!recording.victim->counters.eeprom_writes;
		if (is_mended(&recording, &recording.repair) ||
		    has_stray_marquee(&recording, &variant->pairing))
			continue;
		lasting++;
		TH_LOG("fault %zu in byte %zu: %02x %02x [%02x] %02x", i % FAULTS_PER_BYTE, place,
		       recording.repair.at[place - 2], recording.repair.at[place - 1],
		       recording.repair.at[place], recording.repair.at[place + 1]);
	}
	TH_LOG("%d faults: %d garbled the glass, %d wrote the EEPROM, %d outlasted a repair", tried,
	       garbled, wrote, lasting);
	EXPECT_LT(0, garbled);
	EXPECT_EQ(0, lasting);
}

TEST_HARNESS_MAIN
