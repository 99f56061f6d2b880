// SPDX-License-Identifier: GPL-2.0
/*
 * The HD44780's A00 (Japanese) ROM, model-labelled.
 *
 * Its second g, j, p, q and y have descenders, 0xe9 is a superscript -1, and
 * 0xf8 is an x with a bar.
 */

#include "rom-table.h"

#define BLANK	LIKE(' ')

const struct cfa634_rom cfa634_rom_hd44780_a00 = {
	.private_base = 0xf100,
	.characters = {
		[0x10] = BLANK, BLANK, BLANK, BLANK,
		[0x14] = BLANK, BLANK, BLANK, BLANK,
		[0x18] = BLANK, BLANK, BLANK, BLANK,
		[0x1c] = BLANK, BLANK, BLANK, BLANK,
		[0x20] = ' ', '!', '"', '#', '$', '%', '&', '\'',
		[0x28] = '(', ')', '*', '+', ',', '-', '.', '/',
		[0x30] = '0', '1', '2', '3', '4', '5', '6', '7',
		[0x38] = '8', '9', ':', ';', '<', '=', '>', '?',
		[0x40] = '@', 'A', 'B', 'C', 'D', 'E', 'F', 'G',
		[0x48] = 'H', 'I', 'J', 'K', 'L', 'M', 'N', 'O',
		[0x50] = 'P', 'Q', 'R', 'S', 'T', 'U', 'V', 'W',
		[0x58] = 'X', 'Y', 'Z', '[',
		[0x5c] = 0x00a5, ']', '^', '_',			/* ¥ ] ^ _ */
		[0x60] = '`', 'a', 'b', 'c', 'd', 'e', 'f', 'g',
		[0x68] = 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o',
		[0x70] = 'p', 'q', 'r', 's', 't', 'u', 'v', 'w',
		[0x78] = 'x', 'y', 'z', '{',
		[0x7c] = '|', '}', 0x2192, 0x2190,		/* | } → ← */
		[0x80] = BLANK, BLANK, BLANK, BLANK,
		[0x84] = BLANK, BLANK, BLANK, BLANK,
		[0x88] = BLANK, BLANK, BLANK, BLANK,
		[0x8c] = BLANK, BLANK, BLANK, BLANK,
		[0x90] = BLANK, BLANK, BLANK, BLANK,
		[0x94] = BLANK, BLANK, BLANK, BLANK,
		[0x98] = BLANK, BLANK, BLANK, BLANK,
		[0x9c] = BLANK, BLANK, BLANK, BLANK,
		[0xa0] = BLANK, 0xff61, 0xff62, 0xff63,		/* ␣ ｡ ｢ ｣ */
		[0xa4] = 0xff64, 0xff65, 0xff66, 0xff67,	/* ､ ･ ｦ ｧ */
		[0xa8] = 0xff68, 0xff69, 0xff6a, 0xff6b,	/* ｨ ｩ ｪ ｫ */
		[0xac] = 0xff6c, 0xff6d, 0xff6e, 0xff6f,	/* ｬ ｭ ｮ ｯ */
		[0xb0] = 0xff70, 0xff71, 0xff72, 0xff73,	/* ｰ ｱ ｲ ｳ */
		[0xb4] = 0xff74, 0xff75, 0xff76, 0xff77,	/* ｴ ｵ ｶ ｷ */
		[0xb8] = 0xff78, 0xff79, 0xff7a, 0xff7b,	/* ｸ ｹ ｺ ｻ */
		[0xbc] = 0xff7c, 0xff7d, 0xff7e, 0xff7f,	/* ｼ ｽ ｾ ｿ */
		[0xc0] = 0xff80, 0xff81, 0xff82, 0xff83,	/* ﾀ ﾁ ﾂ ﾃ */
		[0xc4] = 0xff84, 0xff85, 0xff86, 0xff87,	/* ﾄ ﾅ ﾆ ﾇ */
		[0xc8] = 0xff88, 0xff89, 0xff8a, 0xff8b,	/* ﾈ ﾉ ﾊ ﾋ */
		[0xcc] = 0xff8c, 0xff8d, 0xff8e, 0xff8f,	/* ﾌ ﾍ ﾎ ﾏ */
		[0xd0] = 0xff90, 0xff91, 0xff92, 0xff93,	/* ﾐ ﾑ ﾒ ﾓ */
		[0xd4] = 0xff94, 0xff95, 0xff96, 0xff97,	/* ﾔ ﾕ ﾖ ﾗ */
		[0xd8] = 0xff98, 0xff99, 0xff9a, 0xff9b,	/* ﾘ ﾙ ﾚ ﾛ */
		[0xdc] = 0xff9c, 0xff9d, 0xff9e, 0xff9f,	/* ﾜ ﾝ ﾞ ﾟ */
		[0xe0] = 0x03b1, 0x00e4, 0x03b2, 0x03b5,	/* α ä β ε */
		[0xe4] = 0x00b5, 0x03c3, 0x03c1, LIKE('g'),	/* µ σ ρ g */
		[0xe8] = 0x221a, LIKE(0x00b9), LIKE('j'), 0x02e3, /* √ ¹ j ˣ */
		[0xec] = 0x00a2, 0x00a3, 0x00f1, 0x00f6,	/* ¢ £ ñ ö */
		[0xf0] = LIKE('p'), LIKE('q'), 0x03b8, 0x221e,	/* p q θ ∞ */
		[0xf4] = 0x03a9, 0x00fc, 0x03a3, 0x03c0,	/* Ω ü Σ π */
		[0xf8] = LIKE('x'), LIKE('y'), 0x5343, 0x4e07,	/* x y 千 万 */
		[0xfc] = 0x5186, 0x00f7, BLANK, 0x2588,		/* 円 ÷ ␣ █ */
	},
};
