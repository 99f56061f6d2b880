// SPDX-License-Identifier: GPL-2.0
#include "files.h"
#include "traffic.h"

#define HOME "\033[H"

char *random_screen(const struct lcd *lcd, struct rng *rng, char text[SIM_TEXT_SIZE])
{
	static const char plain[] =
		"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	char *next = text;

	for (int row = 0; row < lcd->pairing.rows; row++) {
		if (row)
			*next++ = '\n';
		for (int column = 0; column < lcd->pairing.columns; column++)
			*next++ = plain[rng_below(rng, sizeof(plain) - 1)];
	}
	*next = '\0';
	return text;
}

int write_screen(const struct lcd *lcd, const char *text)
{
	char bytes[sizeof(HOME) + SIM_TEXT_SIZE];

	return write_all(lcd->fd, bytes, snprintf(bytes, sizeof(bytes), HOME "%s", text));
}
