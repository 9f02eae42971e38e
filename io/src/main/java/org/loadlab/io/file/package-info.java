/** Files on Beam's file systems: finding, unpacking and decoding them, and writing them whole. */
@Internal
@NullMarked
package org.loadlab.io.file;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
