/**
 * Day-ahead densities of each household's load, after Capezza, Palumbo, Goude, Wood and Fasiolo,
 * "Additive stacking for disaggregate electricity demand forecasting".
 */
@NullMarked
package org.loadlab.transforms.stacking;

import org.jspecify.annotations.NullMarked;
