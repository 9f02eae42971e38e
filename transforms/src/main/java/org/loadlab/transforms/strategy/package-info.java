/**
 * Data strategies: which meters are read, how they are clustered and added up, and at what step.
 */
@NullMarked
package org.loadlab.transforms.strategy;

import org.jspecify.annotations.NullMarked;
