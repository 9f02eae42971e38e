# Flink would otherwise accept jobs from the whole network.
rest.bind-address: 127.0.0.1
jobmanager.bind-host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
# A block can be a year of minutes, which is too large for the default sort buffers.
taskmanager.memory.managed.size: 512m
taskmanager.runtime.large-record-handler: true
