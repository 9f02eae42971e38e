package org.loadlab.transforms.model;

import java.io.Serializable;
import org.loadlab.transforms.Internal;

/** A member or a candidate that a fit gave weight to. */
@Internal
public record Pick(String member, double weight) implements Serializable {}
