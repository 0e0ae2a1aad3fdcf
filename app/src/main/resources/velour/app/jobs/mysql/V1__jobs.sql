-- db-scheduler's table, with the last error added. Times are milliseconds since 1970.
CREATE TABLE IF NOT EXISTS velour_jobs (
    task_name VARCHAR(100) NOT NULL,
    task_instance VARCHAR(100) NOT NULL,
    task_data LONGTEXT NOT NULL,
    execution_time BIGINT NOT NULL,
    picked BOOLEAN NOT NULL,
    picked_by VARCHAR(50),
    last_success BIGINT,
    last_failure BIGINT,
    last_error TEXT,
    consecutive_failures INTEGER NOT NULL DEFAULT 0,
    last_heartbeat BIGINT,
    version BIGINT NOT NULL,
    PRIMARY KEY (task_name, task_instance),
    INDEX velour_jobs_by_time (execution_time),
    INDEX velour_jobs_by_heartbeat (last_heartbeat)
) CHARACTER SET utf8mb4;
