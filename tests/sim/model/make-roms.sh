#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Writes rom-tables.c: the characters of the CU24043's and the HD44780's ROMs,
# and dots for each. Needs the packages xfonts-base and pcf2bdf.
set -eu
export LC_ALL=C.UTF-8
cd "$(dirname "$0")"

FONTS=/usr/share/fonts/X11/misc
UNNAMED=0xfffd

# Standard input, in the encoding $1, as one hexadecimal code point a line.
code_points() {
	iconv -c -f "$1" -t UTF-16BE | od -An -v -w2 -tx2 --endian=big | sed 's/ /0x/'
}

# The characters with the codes $2 to $3 in the encoding $1.
decode() {
	LC_ALL=C awk -v first="$2" -v last="$3" \
		'BEGIN { for (code = first; code <= last; code++) printf "%c\n", code + 0 }' |
		code_points "$1" | awk -v point=$UNNAMED -v unnamed=$UNNAMED \
		'$1 == "0x000a" { print point; point = unnamed; next } { point = $1 }'
}

text() {
	printf %s "$1" | code_points UTF-8
}

repeat() {
	yes "$2" | head -n "$1"
}

# Lays out C initialisers, $2 to a line, after the indent $1.
lay_out() {
	sed 's/$/,/' | xargs -d '\n' -n "$2" | sed "s/^/$1/"
}

braced() {
	printf '\t{ /* %s */\n' "$1"
	lay_out '\t\t' 8
	printf '\t},\n'
}

code_page() {
	if [ "$1" = Katakana ]; then
		repeat 33 $UNNAMED
		decode SHIFT_JIS 161 223
		repeat 32 $UNNAMED
	else
		decode "$1" 128 255
	fi
}

# In these three, what is not ASCII, Latin-1 or JIS X 0201 is model-labelled.
rom_a00() {
	repeat 32 0x0020
	decode JIS_C6220-1969-RO 32 125
	text '→←'
	repeat 33 0x0020
	decode SHIFT_JIS 161 223
	text 'αäβεμσρg√�jˣ¢£ñöpqθ∞ΩüΣπ�y千万円÷ █'
}

rom_a02() {
	repeat 16 0x0020
	text '▶◀“”⏫⏬●↲↑↓→←≤≥▲▼'
	decode ASCII 32 126
	text '⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ'
	echo 0x1f514
	text 'θΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´°±²³�µ¶·ω¹º»¼½¾¿'
	decode LATIN1 192 215
	text 'Φ'
	decode LATIN1 217 255
}

rom_cyrillic() {
	repeat 32 $UNNAMED
	decode ASCII 32 91
	text '¢'
	decode ASCII 93 122
	repeat 37 $UNNAMED
	text 'БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя'
	repeat 7 $UNNAMED
	text '£'
	repeat 9 $UNNAMED
	text '↑↓'
	repeat 5 $UNNAMED
	text 'ДЦЩдфцщ'
	repeat 9 $UNNAMED
	text '¼⅓½¾'
	repeat 11 $UNNAMED
	text '█'
}

hd44780_rom() {
	echo "const u32 hd44780_rom_$1[256] = {"
	"rom_$1" | lay_out '\t' 8
	printf '};\n\n'
}

characters() {
	echo 'const u16 cu24043_code_pages[CU24043_CODE_PAGES][CU24043_PAGE_SIZE] = {'
	for page in CP437 Katakana CP850 IBM860 IBM863 IBM865 CP1252 CP866 CP852 CP858; do
		code_page $page | braced $page
	done
	printf '};\n\n'

	# The sheet only names these sets. Its names and numbers are those of
	# ESC/POS printers, so these are their characters (model-labelled).
	echo 'const u16 cu24043_countries[CU24043_COUNTRIES][CU24043_NATIONAL_CODES] = {'
	while read -r country set; do
		text "$set" | braced "$country"
	done <<-'END'
		America #$@[\]^`{|}~
		France #$à°ç§^`éùè¨
		Germany #$§ÄÖÜ^`äöüß
		England £$@[\]^`{|}~
		Denmark1 #$@ÆØÅ^`æøå~
		Sweden #¤ÉÄÖÅÜéäöåü
		Italy #$@°\é^ùàòèì
		Spain1 ₧$@¡Ñ¿^`¨ñ}~
		Japan #$@[¥]^`{|}~
		Norway #¤ÉÆØÅÜéæøåü
		Denmark2 #$ÉÆØÅÜéæøåü
		Spain2 #$á¡Ñ¿é`íñóú
		Latin-America #$á¡Ñ¿éüíñóú
		Korea #$@[₩]^`{|}~
	END
	printf '};\n\n'

	hd44780_rom a00
	hd44780_rom a02
	hd44780_rom cyrillic
}

# The characters named in $2, from the font $1.
squeeze() {
	pcf2bdf "$FONTS/$1.pcf.gz" |
		awk -v wanted="$(echo "$2" | grep -ow '0x....' | xargs)" -f squeeze-font.awk
}

dots() {
	echo 'const struct sim_font_entry sim_font[] = {'
	# The first font wins. 6x10 has crosses for full stops, and no katakana.
	{
		squeeze 6x9 "$(text .,:\;)"
		squeeze 6x10 "$1"
		squeeze 6x13 "$1"
	} | sort -s -u -k2,2 | lay_out '\t' 2
	printf '};\n\nconst size_t sim_font_size = ARRAY_SIZE(sim_font);\n'
}

tables=$(characters)
{
	printf '// SPDX-License-%s: GPL-2.0\n' Identifier
	cat <<-END
		/*
		 * Made by make-roms.sh; do not edit. The code pages are the GNU C library's.
		 * The dots are squeezed from the X Window System's public-domain "misc-fixed"
		 * fonts, as extended by Markus Kuhn.
		 */
		#include "rom.h"

		$tables

	END
	dots "$tables $(decode ASCII 32 126)"
} >rom-tables.c
