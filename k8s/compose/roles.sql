-- For psql, as a superuser. history-store adds the schema, and lets the other two read it.
\getenv password POSTGRES_PASSWORD
create role history login password :'password';
create role pricing login password :'password';
create role analyst login password :'password';
alter role analyst set default_transaction_read_only = on;
alter role analyst set search_path = market;
create database deadband owner history;
