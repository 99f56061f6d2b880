// SPDX-License-Identifier: GPL-2.0
/* Every model, by name. */
#include "cfa634.h"

const struct sim_model *const sim_models[] = {
	&sim_cfa634,
	&sim_cfa632,
	NULL
};

const struct sim_model *sim_model_find(const char *name)
{
	for (int i = 0; sim_models[i]; i++)
		if (!strcmp(sim_models[i]->name, name))
			return sim_models[i];
	return NULL;
}
