package org.loadlab.runners.cli;

import java.util.List;

/** What every command is given: where to print, and the flags that pass through to Beam. */
record Invocation(Console console, List<String> beamFlags) {}
