/** The fair leaderboard: techniques compared only on the same steps, with tests of significance. */
@NullMarked
package org.loadlab.transforms.compare;

import org.jspecify.annotations.NullMarked;
