// SPDX-License-Identifier: GPL-2.0
/* Parses numbers and names from the command line. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "command.h"

unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max)
{
	/* A leading 0 does not mean octal, so that "08" from date(1) is read as eight. */
	int base = strncasecmp(text, "0x", 2) ? 10 : 16;
	unsigned long long value;
	char *end;

	value = strtoull(text, &end, base);
	if (!isdigit((unsigned char)*text) || *end || value < min || value > max)
		refuse("%s must be a whole number from %u to %u, not '%s'", what, min, max, text);
	return value;
}

unsigned int parse_choice(const char *what, const char *text, const char *const *names)
{
	char list[256];
	size_t used = 0;

	for (unsigned int i = 0; names[i] && used < sizeof(list); i++) {
		if (!strcasecmp(text, names[i]))
			return i;
		used += snprintf(list + used, sizeof(list) - used, "%s%s",
				 !i ? "" : names[i + 1] ? ", " : " or ", names[i]);
	}
	refuse("%s must be %s, not '%s'", what, list, text);
}

const char *flag_value(const struct call *call, const char *name)
{
	for (int i = 0; call->flags[i]; i++) {
		if (!strcmp(call->flags[i]->name, name))
			return call->values[i];
	}
	return NULL;
}

unsigned int flag_number(const struct call *call, const char *name, unsigned int min,
			 unsigned int max, unsigned int fallback)
{
	const char *text = flag_value(call, name);
	char what[40];

	snprintf(what, sizeof(what), "--%s", name);
	return text ? parse_number(what, text, min, max) : fallback;
}

unsigned int flag_choice(const struct call *call, const char *name, const char *const *names)
{
	char what[40];

	snprintf(what, sizeof(what), "--%s", name);
	return parse_choice(what, flag_value(call, name) ?: names[0], names);
}
