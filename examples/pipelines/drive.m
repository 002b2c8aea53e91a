% Drives one warm Fluid process through a pipe, by the Java that MATLAB runs on. Run it from the project's root.
call = java.util.ArrayList();
call.add(java.lang.String(fullfile(pwd, 'fluid')));
call.add(java.lang.String('batch'));
builder = java.lang.ProcessBuilder(call);
fluid = builder.start();
jobs = java.io.PrintStream(fluid.getOutputStream(), true, 'UTF-8');
replies = java.io.BufferedReader(java.io.InputStreamReader(fluid.getInputStream(), 'UTF-8'));

for service = [1 1.5 2]
    model = struct('generator', [-2 2; 1 -1], 'rates', [1 -service]);
    job = struct('command', 'stationary', 'model', model, 'flags', struct('at', 1));
    jobs.println(java.lang.String(jsonencode(job)));
    reply = jsondecode(char(replies.readLine()));
    if isfield(reply, 'error')
        error('fluid:job', '%s', reply.error.message);
    end
    fprintf('%g %.16g\n', service, reply.result.rows(1).tail);
end
jobs.close();
