package org.loadlab.transforms.analyse;

import java.io.Serializable;

/**
 * What one trial's scored steps would have cost.
 *
 * @param technique its id
 * @param repeat the draw of its sample
 * @param meter the meter under {@code target: each}; empty for a total
 * @param contract for what was forecast
 * @param spot for what was used beyond it, within the limit
 * @param shortfall for the rest
 * @param data for the meters and the readings that it needs over that time
 * @param perfect the contract of a forecast without error
 * @param surplus paid back for what was bought and not used
 */
public record Bill(
    String technique,
    int repeat,
    String meter,
    double contract,
    double spot,
    double shortfall,
    double data,
    double perfect,
    double surplus)
    implements Serializable {

  /** Where nothing is paid back. */
  public Bill(
      String technique,
      int repeat,
      String meter,
      double contract,
      double spot,
      double shortfall,
      double data,
      double perfect) {
    this(technique, repeat, meter, contract, spot, shortfall, data, perfect, 0);
  }

  /** All that is paid. */
  public double total() {
    return contract + spot + shortfall + data - surplus;
  }
}
