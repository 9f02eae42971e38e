package org.loadlab.runners.setup;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.runners.AppliedPTransform;
import org.apache.beam.sdk.transforms.DoFnSchemaInformation;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.util.construction.PTransformTranslation;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;

/**
 * Spares the DirectRunner two translations of a {@code ParDo} for every bundle. It writes the whole
 * stage as a protocol buffer and reads it back, to learn what the transform can simply be asked.
 */
final class StageSetup implements InvocationHandler {
  private final Object factory;
  private final Method create;
  private final Method inputOf;
  private final Method keyOf;

  private StageSetup(Object factory) throws ReflectiveOperationException {
    this.factory = factory;
    Class<?> bundle = Class.forName(factory.getClass().getPackageName() + ".CommittedBundle");
    inputOf = DirectInternals.method(bundle, "getPCollection");
    keyOf = DirectInternals.method(bundle, "getKey");
    create =
        DirectInternals.method(
            factory.getClass(),
            "createEvaluator",
            AppliedPTransform.class,
            PCollection.class,
            keyOf.getReturnType(),
            List.class,
            TupleTag.class,
            List.class,
            DoFnSchemaInformation.class,
            Map.class);
  }

  /** The runner's factories by their transforms' names, with this before that of {@code ParDo}. */
  static Map<?, ?> around(Map<?, ?> factories) throws ReflectiveOperationException {
    Object own = requireNonNull(factories.get(PTransformTranslation.PAR_DO_TRANSFORM_URN));
    Map<Object, Object> all = new HashMap<>(factories);
    all.put(
        PTransformTranslation.PAR_DO_TRANSFORM_URN,
        Proxy.newProxyInstance(
            own.getClass().getClassLoader(), own.getClass().getInterfaces(), new StageSetup(own)));
    return Map.copyOf(all);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    try {
      if (method.getName().equals("forApplication")
          && arguments != null
          && arguments[0] instanceof AppliedPTransform<?, ?, ?> stage
          && stage.getTransform() instanceof ParDo.MultiOutput<?, ?> parDo) {
        PCollection<?> input = (PCollection<?>) inputOf.invoke(arguments[1]);
        return create.invoke(
            factory,
            stage,
            input,
            keyOf.invoke(arguments[1]),
            List.copyOf(parDo.getSideInputs().values()),
            parDo.getMainOutputTag(),
            parDo.getAdditionalOutputTags().getAll(),
            ParDo.getDoFnSchemaInformation(parDo.getFn(), input),
            parDo.getSideInputs());
      }
      method.setAccessible(true);
      return method.invoke(factory, arguments);
    } catch (InvocationTargetException failed) {
      throw requireNonNull(failed.getCause());
    }
  }
}
