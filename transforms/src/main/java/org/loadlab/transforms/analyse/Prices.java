package org.loadlab.transforms.analyse;

import java.io.Serializable;

/**
 * What energy and data cost, in any one currency. The forecast is bought on contract. What is used
 * beyond it is bought on the spot market up to a limit, and the rest at the shortfall price.
 *
 * @param contract per kWh forecast, whether or not it is used
 * @param spot per kWh used beyond the forecast, within the limit
 * @param shortfall per kWh beyond that limit
 * @param spotLimit as a share of the forecast; infinite if there is none
 * @param perMeter for each meter that is read, per year
 * @param perReading for each value that is read
 */
public record Prices(
    double contract,
    double spot,
    double shortfall,
    double spotLimit,
    double perMeter,
    double perReading)
    implements Serializable {}
