/**
 * What the scores say: ranks, which decisions matter, what a strategy gives up, and what errors
 * cost.
 */
@NullMarked
package org.loadlab.transforms.analyse;

import org.jspecify.annotations.NullMarked;
