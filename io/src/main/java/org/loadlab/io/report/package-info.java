/** The report: its findings, its tables, and the page that draws them. */
@Internal
@NullMarked
package org.loadlab.io.report;

import org.jspecify.annotations.NullMarked;
import org.loadlab.transforms.Internal;
