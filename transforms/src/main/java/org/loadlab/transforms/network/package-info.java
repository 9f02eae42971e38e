/** The nodes of a network, as the attributes of its meters describe them. */
@Internal
@NullMarked
package org.loadlab.transforms.network;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
