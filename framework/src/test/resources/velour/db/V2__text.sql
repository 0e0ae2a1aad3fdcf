ALTER TABLE velour_notes ADD words VARCHAR(20);
