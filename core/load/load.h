/* From the text of a CPSA file to a model. */
#pragma once

#include "core/model/model.h"

/* Always gives a model; its diagnostics say what is wrong with it. */
SlModel *sl_model_load(SlSource *source, SlDialect dialect);
