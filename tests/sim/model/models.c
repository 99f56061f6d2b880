// SPDX-License-Identifier: GPL-2.0
/* Every model, by name. */
#include "cfa634.h"
#include "cu24043.h"
#include "hd44780.h"

const struct sim_model *const sim_models[] = {
	&sim_cfa634,
	&sim_cfa632,
	&sim_cu24043,
	&sim_cfah2004l,
	&sim_hd44780_clone,
	NULL
};

const struct sim_model *sim_model_find(const char *name)
{
	for (int i = 0; sim_models[i]; i++)
		if (!strcmp(sim_models[i]->name, name))
			return sim_models[i];
	return NULL;
}
