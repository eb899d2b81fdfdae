-- To make the database anew: rm pipelines.db; sqlite3 pipelines.db < pipelines.sql
pragma page_size = 512;

create table node (name text primary key, supply real not null);
insert into node values
  ('Lake', 70), ('Wells', 50), ('Hill', 0), ('Valley', 0), ('Town', -65), ('Farms', -30), ('Mill', -25);

create table pipe (source text not null, target text not null, capacity real not null, cost real not null);
insert into pipe values
  ('Lake', 'Hill', 50, 2), ('Lake', 'Valley', 45, 5), ('Wells', 'Valley', 40, 1), ('Wells', 'Mill', 20, 7),
  ('Hill', 'Town', 45, 3), ('Hill', 'Valley', 15, 1), ('Valley', 'Town', 35, 6), ('Valley', 'Farms', 40, 2),
  ('Valley', 'Mill', 20, 4), ('Farms', 'Mill', 10, 3);
