-- Lets the roles in the setting deadband.readers, where they exist, read the schema and nothing more.
do $$
declare
    reader text;
begin
    for reader in select rolname from pg_roles where rolname = any (string_to_array('${readers}', ',')) loop
        execute format('grant usage on schema market to %I', reader);
        execute format('grant select on all tables in schema market to %I', reader);
    end loop;
end
$$;
