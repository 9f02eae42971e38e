package org.loadlab.runners.setup;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ThreadPoolExecutor;
import org.apache.beam.sdk.PipelineResult;

/**
 * Takes two kinds of waste out of a running DirectRunner, for which Beam has no option. Neither
 * changes what is run, or in which order it may be.
 */
final class DirectInternals {
  private DirectInternals() {}

  /** False if this Beam is built otherwise, which costs nothing but time. */
  static boolean trim(PipelineResult running) {
    try {
      Object executor = field(running, "executor").get(running);
      Field pool = field(executor, "executorService");
      pool.set(
          executor, new DriverPace((ThreadPoolExecutor) pool.get(executor), executor.getClass()));
      Object registry = field(executor, "registry").get(executor);
      Field factories = field(registry, "factories");
      factories.set(registry, StageSetup.around((Map<?, ?>) factories.get(registry)));
      return true;
    } catch (ReflectiveOperationException | RuntimeException otherwise) {
      return false;
    }
  }

  private static Field field(Object holder, String name) throws NoSuchFieldException {
    Field field = holder.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  static Method method(Class<?> owner, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    Method method = owner.getDeclaredMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }
}
