package io.deadband.study.trial;

import io.deadband.solver.SolverException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs trials side by side. Each is independent of the threads, so the results are those of running them in turn. */
public final class Lab {
    /** A trial that had no result. */
    public record LeftOut(String trial, String reason) {}

    /** A planned piece of work. */
    public static final class Trial<T> {
        private final String name;
        private final CompletableFuture<T> result = new CompletableFuture<>();
        private final Supplier<T> work;

        private Trial(String name, Supplier<T> work) {
            this.name = name;
            this.work = work;
        }

        /** Waits for the result, and is empty if the trial was left out. */
        public Optional<T> result() {
            return reasonLeftOut().isPresent() ? Optional.empty() : Optional.of(result.join());
        }

        /** The result, for a later trial that is left out if this one is. */
        public T require() {
            return result().orElseThrow(() -> new UnservedException("it needs " + name));
        }

        /** Waits until the trial has ended, with or without a result. */
        public void await() {
            result.handle((value, failure) -> name).join();
        }

        private Optional<String> reasonLeftOut() {
            try {
                result.join();
                return Optional.empty();
            } catch (CompletionException e) {
                if (e.getCause() instanceof UnservedException || e.getCause() instanceof SolverException) {
                    return Optional.of(String.valueOf(e.getCause().getMessage()));
                }
                throw e;
            }
        }
    }

    private final List<Trial<?>> trials = new ArrayList<>();

    /** Adds a trial. It may wait for one planned before it, since they start in this order. */
    public <T> Trial<T> plan(String name, Supplier<T> work) {
        var trial = new Trial<>(name, work);
        trials.add(trial);
        return trial;
    }

    /** The results of those trials that have one. */
    public static <T> List<T> results(List<Trial<T>> trials) {
        return trials.stream().flatMap(trial -> trial.result().stream()).toList();
    }

    /** Runs all that is planned, tells of each trial as it ends, and returns those left out. */
    public List<LeftOut> run(int threads, Consumer<String> progress) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            BlockingQueue<Trial<?>> ended = new LinkedBlockingQueue<>();
            trials.forEach(trial -> start(trial, pool, ended));
            for (int count = 1; count <= trials.size(); count++) {
                Trial<?> trial = ended.take();
                progress.accept("[" + count + "/" + trials.size() + "] " + trial.name
                        + trial.reasonLeftOut()
                                .map(reason -> " is left out: " + reason)
                                .orElse(""));
            }
        } finally {
            pool.shutdownNow();
        }
        return trials.stream()
                .flatMap(trial -> trial.reasonLeftOut().map(reason -> new LeftOut(trial.name, reason)).stream())
                .toList();
    }

    private static <T> void start(Trial<T> trial, Executor pool, Queue<Trial<?>> ended) {
        var unused = trial.result.completeAsync(trial.work, pool).whenComplete((value, failure) -> ended.add(trial));
    }
}
