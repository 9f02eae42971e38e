package org.loadlab.pipelines.study;

import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Prices;
import org.loadlab.transforms.series.Share;

/** Reads a study's {@code prices}. */
final class PriceReader {
  private PriceReader() {}

  static Prices read(Node node) {
    node.withKeys(StudySchema.PRICES.keys());
    double spot = amount(node.get("spot"));
    if (node.find("shortfall").isPresent() != node.find("spotLimit").isPresent()) {
      throw node.fault(
          "the shortfall price applies beyond the spot limit, and only one of them is given",
          "Give both shortfall and spotLimit, or neither");
    }
    return new Prices(
        amount(node.get("contract")),
        spot,
        node.find("shortfall").map(PriceReader::amount).orElse(spot),
        node.find("spotLimit")
            .map(limit -> limit.as(Share::parse).of(1_000_000) / 1e6)
            .orElse(Double.POSITIVE_INFINITY),
        node.find("perMeter").map(PriceReader::amount).orElse(0.0),
        node.find("perReading").map(PriceReader::amount).orElse(0.0));
  }

  private static double amount(Node node) {
    if (!node.text().matches("(\\d{1,12}\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})?")) {
      throw node.fault(
          Names.quote(node.text()) + " is not a price",
          "Write a number of 0 or more, with no currency");
    }
    return Double.parseDouble(node.text());
  }
}
