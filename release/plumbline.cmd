@echo off
rem Runs Plumbline on Windows. JAVA_OPTS go to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=70 -XX:+UseParallelGC -XX:MetaspaceSize=256m %JAVA_OPTS% "-Dplumbline.root=%~dp0." -jar "%~dp0plumbline.jar" %*
exit /b %ERRORLEVEL%
