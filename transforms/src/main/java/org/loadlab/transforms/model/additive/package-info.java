/**
 * Additive models with several linear predictors, after Wood, Pya and Säfken, "Smoothing parameter
 * and model selection for general smooth models". Only {@code Term} is meant for other code.
 */
@NullMarked
package org.loadlab.transforms.model.additive;

import org.jspecify.annotations.NullMarked;
