/** How an algorithm plugs in. The built-in families are in the packages below. */
@NullMarked
package org.loadlab.transforms.model;

import org.jspecify.annotations.NullMarked;
