-- db-scheduler's table, with the last error added. Times are milliseconds since 1970.
CREATE TABLE velour_jobs (
    task_name VARCHAR(100) NOT NULL,
    task_instance VARCHAR(100) NOT NULL,
    task_data TEXT NOT NULL,
    execution_time BIGINT NOT NULL,
    picked BOOLEAN NOT NULL,
    picked_by VARCHAR(50),
    last_success BIGINT,
    last_failure BIGINT,
    last_error TEXT,
    consecutive_failures INTEGER NOT NULL DEFAULT 0,
    last_heartbeat BIGINT,
    version BIGINT NOT NULL,
    PRIMARY KEY (task_name, task_instance)
);
CREATE INDEX velour_jobs_by_time ON velour_jobs (execution_time);
CREATE INDEX velour_jobs_by_heartbeat ON velour_jobs (last_heartbeat);
