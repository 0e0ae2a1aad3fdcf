package velour.app.jobs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import velour.support.VelourException;

/** The jobs that this application defines. */
final class JobCatalog {
    private final Map<String, Job> jobs = new TreeMap<>();
    private boolean frozen;

    synchronized Job add(Job job) {
        if (frozen) {
            throw new VelourException("The job " + job.name + " is defined after the server has started."
                    + " Define it in the boot method of a module or a provider.");
        }
        for (Job other : jobs.values()) {
            if (other.name.equals(job.name)) {
                throw new VelourException("Two jobs are named " + job.name + ". Rename one.");
            }
            if (job.payload != null && job.payload.equals(other.payload)) {
                throw new VelourException("Both %s and %s handle %s. Give each job a record of its own."
                        .formatted(other.name, job.name, job.payload.getName()));
            }
        }
        jobs.put(job.name, job);
        return job;
    }

    synchronized void freeze() {
        frozen = true;
    }

    synchronized List<Job> all() {
        return List.copyOf(jobs.values());
    }

    synchronized Optional<Job> named(String name) {
        return Optional.ofNullable(jobs.get(name));
    }

    synchronized Job handling(Class<?> payload) {
        return jobs.values().stream()
                .filter(job -> payload.equals(job.payload))
                .findFirst()
                .orElseThrow(() -> new VelourException("No job handles " + payload.getName()
                        + ". Define one at boot: jobs.handle(\"NAME\", " + payload.getSimpleName() + ".class, ...)"));
    }
}
