package org.loadlab.transforms;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks a package, type or member that is public only so that Loadlab's own packages can reach it.
 * It may change in any release.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
public @interface Internal {}
