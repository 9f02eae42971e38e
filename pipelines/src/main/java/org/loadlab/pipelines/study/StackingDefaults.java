package org.loadlab.pipelines.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import org.loadlab.transforms.battery.BatteryStudy;
import org.loadlab.transforms.model.additive.Term;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.stacking.Expert;
import org.loadlab.transforms.stacking.Stacking;

/**
 * Fills in a resolved study's {@code stacking} and {@code battery}, so that it reads back alike.
 */
final class StackingDefaults {
  private StackingDefaults() {}

  static void fill(ObjectNode resolved, StackingStudy study) {
    Stacking settings = study.settings();
    ObjectNode stacking = resolved.withObjectProperty("stacking");
    stacking
        .withObjectProperty("weeks")
        .put("experts", settings.weeks().experts())
        .put("from", settings.weeks().from());
    stacking
        .put("minPeak", plain(settings.selection().minPeak()))
        .put("maxRepeats", percent(settings.selection().maxRepeats()))
        .put("floor", plain(settings.readings().floor()))
        .put("cap", plain(settings.readings().cap()))
        .put("awayRange", plain(settings.readings().awayRange()))
        .put("seriesMemory", percent(settings.readings().seriesMemory()))
        .put("sampleRows", settings.pooling().sampleRows())
        .put("newtonSteps", settings.pooling().newtonSteps());
    stacking.putIfAbsent("households", stacking.textNode("all"));
    stacking.putIfAbsent("specialDays", stacking.textNode("holidays"));
    stacking.putIfAbsent("keepHouseholds", stacking.numberNode(study.keepHouseholds()));
    ArrayNode quantiles = stacking.putArray("quantiles");
    study.quantiles().forEach(level -> quantiles.add(percent(level)));
    for (Expert expert : settings.experts()) {
      ObjectNode own = stacking.withObjectProperty("experts").withObjectProperty(expert.name());
      own.put("window", expert.window() == 0 ? "all" : expert.window() + "d")
          .put("refit", expert.refit() + "d");
      fill(own, "mean", expert.mean());
      fill(own, "scale", expert.scale());
      if (!expert.equals(settings.experts().get(0))) {
        fill(own, "weight", expert.weight());
      }
    }
    if (study.battery() != null) {
      fill(resolved.withObjectProperty("battery"), study.battery());
    }
  }

  private static void fill(ObjectNode expert, String key, List<Term> terms) {
    terms.forEach(term -> expert.withObjectProperty(key).put(term.covariate(), term.effect()));
  }

  private static void fill(ObjectNode battery, BatteryStudy study) {
    battery
        .put("capacity", plain(study.battery().capacity()))
        .put("power", plain(study.battery().power()))
        .put("efficiency", percent(study.battery().efficiency()))
        .put("cycles", plain(study.battery().cycles()))
        .put("reserve", percent(study.battery().reserve()))
        .put("scenarios", study.scenarios())
        .withObjectProperty("tariff")
        .put("energyPrice", plain(study.tariff().energyPrice()))
        .put("peakHours", plain(study.tariff().peakHours()));
    ArrayNode prices = battery.putArray("price");
    study.prices().forEach(price -> prices.add(plain(price)));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static String percent(double share) {
    return new Share(BigDecimal.valueOf(share)).toString();
  }
}
