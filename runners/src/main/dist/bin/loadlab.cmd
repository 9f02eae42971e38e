@echo off
rem Runs Loadlab. JAVA_HOME picks the JDK, JAVA_OPTS passes flags to it, such as -Xmx8g, and
rem LOADLAB_CLASSPATH adds jars of your own algorithms, metrics or file systems.
setlocal
set "LOADLAB_LIB=%~dp0..\lib"
set "LOADLAB_JAVA=java"
if defined JAVA_HOME set "LOADLAB_JAVA=%JAVA_HOME%\bin\java"
set "LOADLAB_JARS=%LOADLAB_LIB%\loadlab.jar;%LOADLAB_LIB%\flink\*"
if defined LOADLAB_CLASSPATH set "LOADLAB_JARS=%LOADLAB_JARS%;%LOADLAB_CLASSPATH%"
for %%a in (%*) do if "%%~a"=="--awsRegion" set "LOADLAB_JARS=%LOADLAB_JARS%;%LOADLAB_LIB%\s3\*"
"%LOADLAB_JAVA%" "@%LOADLAB_LIB%\jvm.options" -XX:MaxRAMPercentage=60 %JAVA_OPTS% -cp "%LOADLAB_JARS%" org.loadlab.runners.cli.Main %*
exit /b %ERRORLEVEL%
