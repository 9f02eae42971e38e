/**
 * Simulated households, for demonstrations, tests and benchmarks. Every meter's name says that it
 * is simulated.
 */
@NullMarked
package org.loadlab.io.simulate;

import org.jspecify.annotations.NullMarked;
