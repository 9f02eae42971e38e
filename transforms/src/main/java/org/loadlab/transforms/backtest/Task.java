package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.series.Ensemble;

/** Jobs on one ensemble that a worker takes together. */
record Task(Ensemble ensemble, List<Job> jobs) implements Serializable {
  int fits() {
    return jobs.stream().mapToInt(Job::fits).sum();
  }

  double cost() {
    return jobs.stream().mapToDouble(Job::cost).sum();
  }
}
