package org.loadlab.transforms.backtest.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loadlab.transforms.model.Needs;
import org.loadlab.transforms.series.Ensemble;

/**
 * Jobs on one ensemble that a worker takes together.
 *
 * @param ensemble without its archives, which travel once for all tasks
 * @param archives their checksums, by the names of their series
 */
public record Task(Ensemble ensemble, Map<String, Long> archives, List<Job> jobs)
    implements Serializable {
  /**
   * Jobs are packed into tasks of about this many seconds, so that an ensemble is sent few times.
   */
  static final double FULL = 0.25;

  /**
   * Costliest first. Jobs that share a memory, a pool or a service's files stay together, and
   * pooled ones apart from the others.
   */
  static List<Task> pack(Ensemble ensemble, List<Job> jobs) {
    List<Task> tasks = new ArrayList<>();
    Ensemble light = ensemble.withArchives(Map.of());
    Map<String, Long> archives = new TreeMap<>();
    ensemble.archives().forEach((name, archive) -> archives.put(name, archive.checksum()));

    Map<Object, Task> open = new HashMap<>();
    Map<Object, Double> filled = new HashMap<>();
    for (Job job :
        jobs.stream().sorted(Comparator.comparingDouble(Job::cost).reversed()).toList()) {
      boolean remembers =
          job.isKept()
              || (job.method().isPooled() && !job.method().isWhollyPooled())
              || job.method().needs().has(Needs.Flag.MEMORY);
      Object kind = remembers ? job.method() : job.method().isPooled();
      Task task = open.get(kind);
      if (task == null) {
        task = new Task(light, archives, new ArrayList<>());
        tasks.add(task);
        open.put(kind, task);
      }
      task.jobs.add(job);
      if (!remembers && filled.merge(kind, job.cost(), Double::sum) >= FULL) {
        open.remove(kind);
        filled.remove(kind);
      }
    }
    return tasks;
  }

  public boolean isPooled() {
    return jobs.get(0).method().isPooled();
  }

  public int fits() {
    return jobs.stream().mapToInt(Job::fits).sum();
  }

  /** How many elements its fitting gives: one for each key that it serves. */
  long deliveries() {
    return jobs.stream()
        .flatMap(job -> job.demands().stream())
        .map(demand -> demand.request() / ForecastParts.REQUESTS_PER_KEY)
        .distinct()
        .count();
  }

  /** Its cost for a counter, which takes whole numbers. */
  public long work() {
    return jobs.stream().mapToLong(Job::work).sum();
  }

  double cost() {
    return jobs.stream().mapToDouble(Job::cost).sum();
  }
}
