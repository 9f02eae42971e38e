package org.loadlab.pipelines.study;

import org.loadlab.transforms.stacking.Expert;

/** The keys of a study's {@code stacking} and {@code battery}. */
final class StackingShapes {
  static final Shape EXPERT =
      Shape.mapping("")
          .with(
              "like",
              Shape.word(
                  "The expert that it starts from.",
                  Expert.usual().stream().map(Expert::name).toList()))
          .with("window", Shape.value("How much of the past it learns from.", "all", "3d"))
          .with("refit", Shape.value("How often it is fitted again.", "1w"))
          .with("mean", terms("its mean"))
          .with("scale", terms("its scale"))
          .with("weight", terms("its weight in the stack"));

  static final Shape WEEKS =
      Shape.mapping("Counted from the data's first week.")
          .with("experts", Shape.value("The first that the experts forecast."))
          .with("from", Shape.value("The first that is scored."))
          .with("to", Shape.value("The last."));

  static final Shape STACKING =
      Shape.mapping("Probabilistic forecasts of each household's next day.")
          .with("experts", Shape.named("By default the four of Capezza and others.", EXPERT))
          .with("step", Shape.value("By default the data's.", "30m", "1h"))
          .with("weeks", WEEKS)
          .with("households", Shape.value("How many take part.", "all"))
          .with("minPeak", Shape.value("In kWh; a household with a lower peak is left out."))
          .with(
              "maxRepeats",
              Shape.value("A household whose readings repeat more often is left out."))
          .with(
              "specialDays",
              Shape.value("Days that are neither learnt from nor scored.", "holidays", "none")
                  .orList())
          .with("floor", Shape.value("In kWh; lower readings count as this."))
          .with("cap", Shape.value("In kWh; densities are cut here."))
          .with("awayRange", Shape.value("In kWh; on a day with a smaller range nobody is home."))
          .with("seriesMemory", Shape.value("The smoothing of the predictor series."))
          .with(
              "sampleRows",
              Shape.value("On how many rows a model of all households is first fitted."))
          .with("newtonSteps", Shape.value("How many steps it then takes over all rows."))
          .with("quantiles", Shape.value("The levels that are written.", "90%").orList())
          .with("keepHouseholds", Shape.value("How many have all their quantiles written.", "all"));

  static final Shape TARIFF =
      Shape.mapping("The daily-max tariff.")
          .with("energyPrice", Shape.value("Per kWh."))
          .with("peakHours", Shape.value("For how many hours the day's peak is charged."));

  static final Shape BATTERY =
      Shape.mapping("A battery in each household, scheduled from the forecasts.")
          .with("capacity", Shape.value("In kWh."))
          .with("power", Shape.value("In kW."))
          .with("efficiency", Shape.value("A share."))
          .with("cycles", Shape.value("Of its life."))
          .with("reserve", Shape.value("The share of the capacity that stays charged."))
          .with("price", Shape.value("Of one battery, which sets the cost of wear.").orList())
          .with("tariff", TARIFF)
          .with("scenarios", Shape.value("How many are drawn for a schedule."));

  private StackingShapes() {}

  private static Shape terms(String what) {
    return Shape.either(
        "The terms of " + what + ", by covariate.",
        Shape.word("", "constant"),
        Shape.named("", Shape.value("", "linear", "factor", "none")));
  }
}
