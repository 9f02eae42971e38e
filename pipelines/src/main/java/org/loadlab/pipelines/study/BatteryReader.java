package org.loadlab.pipelines.study;

import org.loadlab.transforms.battery.Battery;
import org.loadlab.transforms.battery.BatteryStudy;
import org.loadlab.transforms.battery.Tariff;

/** Reads a study's {@code battery}. */
final class BatteryReader {
  private BatteryReader() {}

  static BatteryStudy read(Node node) {
    node.withKeys(StackingShapes.BATTERY.keys());
    BatteryStudy usual = BatteryStudy.DEFAULT;
    double capacity = node.amount("capacity", usual.battery().capacity());
    double power = node.amount("power", usual.battery().power());
    double efficiency = node.share("efficiency", usual.battery().efficiency());
    double cycles = node.amount("cycles", usual.battery().cycles());
    double reserve = node.share("reserve", usual.battery().reserve());
    return new BatteryStudy(
        node.check(() -> new Battery(capacity, power, efficiency, cycles, reserve)),
        node.find("tariff").map(BatteryReader::tariff).orElse(usual.tariff()),
        node.find("price")
            .map(prices -> prices.items().stream().map(Node::amount).toList())
            .orElse(usual.prices()),
        node.whole("scenarios", 1, BatteryStudy.MOST_SCENARIOS, usual.scenarios()));
  }

  private static Tariff tariff(Node node) {
    node.withKeys(StackingShapes.TARIFF.keys());
    double energyPrice = node.amount("energyPrice", Tariff.DEFAULT.energyPrice());
    double peakHours = node.amount("peakHours", Tariff.DEFAULT.peakHours());
    return node.check(() -> new Tariff(energyPrice, peakHours));
  }
}
