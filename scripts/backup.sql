-- Prints the history as a script that restores it. It reads one snapshot while the market runs, and needs only
-- the analyst's rights and psql, which may be older than the server:
--
--   psql -X -f scripts/backup.sql "$URI" | gzip >history.sql.gz
\set QUIET on
\set ON_ERROR_STOP on
\encoding UTF8
\pset format unaligned
\pset tuples_only on
set datestyle = 'ISO';
set extra_float_digits = 3;
set statement_timeout = 0;
begin isolation level repeatable read read only;

-- The restore is one transaction, so a file that is cut short or clashes with stored rows changes nothing.
-- The \if makes psql fail on a file that ends too soon.
\qecho '\\set ON_ERROR_STOP on'
\qecho '\\encoding UTF8'
\qecho '\\if true'
\qecho 'begin;'

-- Each table comes after those that it refers to.
with recursive descent (relation, depth) as (
    select oid, 0 from pg_class where relnamespace = 'market'::regnamespace and relkind = 'r'
    union all
    select conrelid, depth + 1 from descent join pg_constraint on confrelid = relation
), tables as (
    select max(depth) as depth, format('market.%I (%s)', relname, (
        select string_agg(quote_ident(attname), ', ' order by attnum)
        from pg_attribute where attrelid = relation and attnum > 0 and not attisdropped)) as target
    from descent join pg_class on oid = relation
    group by relation, relname
)
select format('select %L', 'copy ' || target || ' from stdin;'), 'copy ' || target || ' to stdout', $$select '\.'$$
from tables order by depth, target
\gexec

\qecho 'commit; \\endif'
commit;
