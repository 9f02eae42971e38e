package org.loadlab.runners.setup;

import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the DirectRunner from spinning. The task that hands out its work submits itself again
 * without a pause, and so takes a whole core whenever a worker is idle. Here it waits while nothing
 * happens, which leaves that core to Java's compilers.
 */
final class DriverPace extends AbstractExecutorService {
  private static final long NAP_NANOS = 150_000;
  private static final int MOST_NAPS = 40;

  private final ThreadPoolExecutor pool;
  private final Class<?> runner;

  DriverPace(ThreadPoolExecutor pool, Class<?> runner) {
    this.pool = pool;
    this.runner = runner;
  }

  @Override
  public Future<?> submit(Runnable task) {
    if (task.getClass().getName().startsWith(runner.getName())) {
      awaitNews();
    }
    return pool.submit(task);
  }

  /** Until there is work to do, or another worker has finished some, or none is busy. */
  private void awaitNews() {
    long finished = pool.getCompletedTaskCount();
    for (int naps = 0;
        naps < MOST_NAPS
            && pool.getQueue().isEmpty()
            && pool.getActiveCount() > 1
            && pool.getCompletedTaskCount() == finished;
        naps++) {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  @Override
  public void execute(Runnable task) {
    pool.execute(task);
  }

  @Override
  public void shutdown() {
    pool.shutdown();
  }

  @Override
  public List<Runnable> shutdownNow() {
    return pool.shutdownNow();
  }

  @Override
  public boolean isShutdown() {
    return pool.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return pool.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return pool.awaitTermination(timeout, unit);
  }
}
