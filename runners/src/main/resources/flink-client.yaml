# Flink would otherwise accept jobs from the whole network, where it runs inside this process.
rest.bind-address: 127.0.0.1
jobmanager.bind-host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
# A block can be a year of minutes, which is too large for the default sort buffers.
taskmanager.memory.managed.size: 512m
taskmanager.runtime.large-record-handler: true
# The graph has many exchanges, and inside this process they all reserve their network buffers at once.
taskmanager.network.sort-shuffle.min-buffers: 16
taskmanager.memory.network.min: 96m
taskmanager.memory.network.max: 96m
# The progress bar reads the counters this often.
metrics.fetcher.update-interval: 500 ms
# A cluster that has gone is given up on soon.
rest.retry.max-attempts: 8
rest.retry.delay: 1 s
# Flink 2 would size each stage by the bytes that it reads, and so give the fits, whose tasks are small, to one worker.
execution.batch.adaptive.auto-parallelism.enabled: false
