package org.loadlab.runners.cli;

import java.util.List;

/**
 * What every command is given: where to print, the flags that pass through to Beam, and whether
 * {@code flink run} called it.
 */
record Invocation(Console console, List<String> beamFlags, boolean underFlink) {}
