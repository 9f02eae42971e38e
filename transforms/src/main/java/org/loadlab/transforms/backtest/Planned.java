package org.loadlab.transforms.backtest;

import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.backtest.fit.FitPools;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.backtest.plan.GroupPlan;
import org.loadlab.transforms.backtest.plan.Task;
import org.loadlab.transforms.beam.Encoded;

/**
 * What a backtest would do.
 *
 * @param trials with no forecasts
 * @param fits how many it would make
 * @param work their cost, as {@link Task#work} counts it
 */
@Internal
public record Planned(List<Trial> trials, long fits, long work) {
  static Planned of(List<GroupPlan> plans) {
    List<Task> tasks = plans.stream().flatMap(plan -> plan.tasks().stream()).toList();
    return new Planned(
        plans.stream()
            .flatMap(plan -> plan.sheets().stream())
            .flatMap(sheet -> trials(sheet.getValue()))
            .sorted(Trial.ORDER)
            .toList(),
        tasks.stream().mapToLong(Task::fits).sum()
            + tasks.stream().filter(Task::isPooled).flatMap(FitPools::keys).distinct().count(),
        tasks.stream().mapToLong(Task::work).sum());
  }

  private static Stream<Trial> trials(ForecastParts parts) {
    if (parts instanceof ForecastParts.Refusals refusals) {
      ForecastParts.Subject subject = refusals.subject();
      return refusals.refusals().stream()
          .map(
              one ->
                  Trial.stopped(
                          one.technique(),
                          one.repeat(),
                          subject.meter(),
                          Status.SKIPPED,
                          one.reason())
                      .at(subject.level()));
    }
    if (parts instanceof ForecastParts.Sheet sheet) {
      return sheet.requests().stream()
          .flatMap(request -> request.readers().stream())
          .map(
              reader ->
                  new Trial(
                          reader.technique(),
                          reader.repeat(),
                          sheet.subject().meter(),
                          Status.OK,
                          reader.warning(),
                          reader.sawFuture(),
                          sheet.meters(),
                          0,
                          0)
                      .at(sheet.subject().level()));
    }
    return Stream.of();
  }

  static final class ListTrialsFn extends DoFn<KV<String, Encoded<ForecastParts>>, Trial> {
    @ProcessElement
    public void process(ProcessContext context) {
      trials(context.element().getValue().open()).forEach(context::output);
    }
  }
}
