package org.loadlab.transforms.model.additive;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import org.loadlab.transforms.battery.Battery;
import org.loadlab.transforms.battery.BatteryStudy;
import org.loadlab.transforms.battery.Scheduler;
import org.loadlab.transforms.battery.Tariff;

/**
 * Prints the CPU time of a GaulssInd fit on 30 weeks and of a schedule from 1,000 scenarios. Its
 * argument is the folder of the shared material; docs/stacking.md has the command.
 */
public final class StackingBenchmark {
  private StackingBenchmark() {}

  public static void main(String[] args) throws IOException {
    for (JsonNode mgcv : new ObjectMapper().readTree(new File(args[0], "reference/gaulss.json"))) {
      LondonHome home =
          LondonHome.read(new File(args[0], "data/london"), mgcv.get("meter").asText());
      Supplier<Ascent> fit = () -> new Refitter(LondonHome.FORM).fit(home.training());
      System.out.printf(
          "GaulssInd %s: %s, mgcv %.0f ms; log-loss %.4f, mgcv %.4f%n",
          mgcv.get("meter").asText(),
          time(7, fit),
          1000 * mgcv.get("seconds").asDouble(),
          home.logLoss(fit.get().best()),
          mgcv.get("logLoss").asDouble());
    }
    Random random = new Random(1);
    double[][] demand = new double[1000][48];
    for (double[] day : demand) {
      Arrays.setAll(
          day, t -> Math.exp(0.7 * (random.nextGaussian() - Math.sin(Math.PI * t / 24)) - 1.8));
    }
    for (double price : BatteryStudy.DEFAULT.prices()) {
      Scheduler scheduler = new Scheduler(Battery.DEFAULT, Tariff.DEFAULT, price);
      System.out.printf(
          "Schedule, 1,000 simulated scenarios, price %.0f: %s%n",
          price, time(41, () -> scheduler.schedule(demand)));
    }
  }

  private static String time(int runs, Supplier<?> work) {
    double[] times = new double[runs];
    for (int i = 0; i < runs; i++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      requireNonNull(work.get());
      times[i] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
    }
    return "first %.0f ms, median %.1f ms".formatted(times[0], StatUtils.percentile(times, 50));
  }
}
