@echo off
rem Runs Fluid. JAVA_HOME chooses the JVM, and FLUID_JAVA_OPTS adds flags to it.
setlocal DisableDelayedExpansion
set "FLUID_LIB=%~dp0..\lib"
set "FLUID_JAVA=java"
if defined JAVA_HOME set "FLUID_JAVA=%JAVA_HOME%\bin\java.exe"
set OPENBLAS_NUM_THREADS=1
"%FLUID_JAVA%" "@%FLUID_LIB%\jvm.options" %FLUID_JAVA_OPTS% -cp "%FLUID_LIB%\fluid-cli.jar" org.fluidflow.cli.Main %*
exit /b %ERRORLEVEL%
