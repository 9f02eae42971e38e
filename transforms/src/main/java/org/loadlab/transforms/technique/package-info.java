/**
 * The decisions of the forecasting process, their options, and what they make of a series' steps.
 */
@NullMarked
package org.loadlab.transforms.technique;

import org.jspecify.annotations.NullMarked;
