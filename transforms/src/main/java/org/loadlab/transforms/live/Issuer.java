package org.loadlab.transforms.live;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.technique.Technique;

/**
 * A technique, or another system, whose forecasts are scored.
 *
 * @param name as the tables of forecasts call it
 * @param actuals the technique whose groups hold what it forecast, and whose delay it had
 * @param levels the quantiles that are scored, rising
 */
public record Issuer(String name, Technique actuals, List<Double> levels) implements Serializable {}
