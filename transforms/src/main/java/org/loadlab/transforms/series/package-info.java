/** The values that flow between stages: steps, timelines, series, and their coders. */
@NullMarked
package org.loadlab.transforms.series;

import org.jspecify.annotations.NullMarked;
