/** Home batteries under a daily-max tariff, scheduled from probabilistic forecasts. */
@NullMarked
package org.loadlab.transforms.battery;

import org.jspecify.annotations.NullMarked;
